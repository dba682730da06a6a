BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'A limit' {
    BeforeAll { $headline = Get-Example headline }

    It 'stops the statement where a bool was due from <_>' -ForEach 'Test-Linearizable', 'Test-Homomorphism', 'Test-ZeroOutputTwinned', 'Test-LcaConform' {
        $command = $_
        { $headline | & $command -MaxSteps 5 -ErrorAction SilentlyContinue } | Should -Throw -ErrorId 'LimitExceeded*' -ExpectedMessage '*-MaxSteps*'
    }

    It 'is an error for each transducer, naming -MaxSteps, in <_>' -ForEach @(
        { $input | Test-Linearizable -Detailed -MaxSteps 5 }
        { $input | Test-Homomorphism -PassThru -MaxSteps 5 }
        { $input | Test-Equivalent -To (Get-Example table-of-contents) -Detailed -MaxSteps 5 }
        { $input | ConvertTo-Linear -MaxSteps 5 }
        { $input | ConvertTo-Earliest -MaxSteps 5 }
        { $input | ConvertTo-Homomorphism -MaxSteps 5 }
        { $input | Join-Transducer -Then $headline -MaxSteps 5 }
        { $input | Invoke-Transducer -Tree 'heading(text(end))' -MaxSteps 5 }
    ) {
        $script = $_
        $result = Invoke-Captured { $headline, $headline | & $script }
        $result.ErrorIds | Should -Be 'LimitExceeded', 'LimitExceeded'
        "$($result.Errors[0])" | Should -BeLike '*-MaxSteps*'
        $result.Errors[0].Exception.Message | Should -BeLike '*-MaxSteps*'
        $result.Output | Should -HaveCount 0
    }
}

Describe 'Long work' {
    It 'shows progress, and ends on Ctrl+C with no answer and no error' {
        # The domain must remember the last 40 symbols, which takes 2^40 states.
        $rules = 1..40 | ForEach-Object { "  - q$_(a(x1)) -> q$($_ + 1)(x1)"; "  - q$_(b(x1)) -> q$($_ + 1)(x1)"; "  - q$_(e) -> e" }
        $endless = @('axiom: q(x1)', 'rules:', '  - q(a(x1)) -> f(q(x1), q1(x1))', '  - q(b(x1)) -> q(x1)', '  - q(e) -> e', '  - q41(e) -> e', '  - q41(a(x1)) -> e') + $rules |
            ConvertFrom-TransducerYaml
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Transducer)
                Import-Module $Manifest
                $Transducer | ConvertTo-Earliest -MaxSteps 2000000000
            }).AddArgument($Manifest).AddArgument($endless)
        $running = $shell.BeginInvoke()
        while ($shell.Streams.Progress.Count -eq 0 -and -not $running.IsCompleted) { Start-Sleep -Milliseconds 10 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Streams.Progress[0].Activity | Should -Be 'ConvertTo-Earliest'
        $shell.Streams.Error | Should -HaveCount 0

        # Had it ignored the stop, it would have gone on to the limit.
        $shell.Streams.Progress[-1].StatusDescription -replace '\D' -as [long] | Should -BeLessThan 1500000000
        $shell.Dispose()
    }
}
