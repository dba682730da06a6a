BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'A list from the library' {
    BeforeAll {
        $transducer = Get-Example table-of-contents
        $witness = ($transducer | Test-Linearizable -Detailed).Witness
    }

    It 'can be indexed: <_>' -ForEach @(
        { , $transducer.GetStates() }, { , $transducer.GetRules() }, { , $transducer.GetInputAlphabet() }, { , $transducer.GetOutputAlphabet() }
        { , $witness.GetRuns() }, { , $witness.States }, { , $witness.Lines }, { , $witness.Runs[1].OutputMarks }, { , $witness.Output.GetChildren() }
        { , ($transducer | Get-TransducerDomain).GetTransitions() }
    ) {
        $list = & $_
        $list.Count | Should -BeGreaterThan 1
        "$($list[1])" | Should -BeExactly "$(@($list | ForEach-Object { $_ })[1])"
    }
}
