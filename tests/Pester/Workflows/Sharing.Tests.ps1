BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Transducers in a long session' {
    It 'can be shared between threads' {
        $work = {
            param($Transducers)
            foreach ($transducer in $Transducers) {
                $transducer | Test-Linearizable -Detailed | ForEach-Object ToString
                $transducer | Test-Homomorphism | ConvertTo-Earliest -ErrorAction Ignore | ConvertTo-TransducerYaml
                "$($transducer.IsTotal) $($transducer.Rules)"
            }
        }
        $files = Get-ChildItem -LiteralPath (Join-Path $Root examples) -Recurse -Filter *.yaml
        $shared = $files | Import-TransducerYaml
        $text = "$work"
        $results = 1..8 | ForEach-Object -ThrottleLimit 4 -Parallel {
            Import-Module $using:Manifest
            -join (& ([scriptblock]::Create($using:text)) $using:shared)
        }
        $results | Should -BeExactly (, -join (& $work ($files | Import-TransducerYaml)) * 8)
    }

    It 'are let go while the pipeline still runs' {
        $seen = [Collections.Generic.List[WeakReference]]::new()
        , (Join-Path $Root examples/headline.yaml) * 200 | Import-TransducerYaml |
            ForEach-Object { $seen.Add([WeakReference]::new($_.PSObject.BaseObject)); $_ } |
            Test-Linearizable | ConvertTo-Linear |
            ForEach-Object {
                if ($seen.Count -eq 200) { [GC]::Collect(); $alive = $seen.Where{ $_.IsAlive }.Count }
                $_
            } | Export-TransducerYaml TestDrive:/all.yaml
        $alive | Should -BeIn (1..5)
    }
}
