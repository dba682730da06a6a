BeforeAll {
    . $PSScriptRoot/../Support.ps1

    # A deterministic machine in which each state has a twin, so that there is something to merge.
    function New-Machine([int] $Seed) {
        $random = [Random]::new($Seed)
        $count = $random.Next(2, 12)
        $arcs = foreach ($state in 0..($count - 1)) {
            foreach ($label in 'a', 'b', 'c' | Where-Object { $_ -eq 'a' -or $random.Next(3) }) {
                $target, $output = $(if ($label -eq 'a') { ($state + 1) % $count } else { $random.Next($count) }), ('y', 'z', '<eps>')[$random.Next(3)]
                0, $count | ForEach-Object { "$($state + $_) $($target + $count * $random.Next(2)) $label $output" }
            }
        }
        Set-Content TestDrive:/machine.txt ($arcs + ($count - 1) + (2 * $count - 1))
        Import-Transducer TestDrive:/machine.txt
    }

    # Exports, compiles, runs a tool of OpenFst, and prints with numbers for labels.
    function Invoke-OpenFst($Transducer, [scriptblock] $Tool) {
        $Transducer | Export-Transducer in.att -InputSymbols in.isyms -OutputSymbols in.osyms
        Remove-Item in.fst, out.* -ErrorAction Ignore
        fstcompile '--isymbols=in.isyms' '--osymbols=in.osyms' in.att in.fst
        & $Tool
        fstprint out.fst out.att
        Import-Transducer out.att -InputSymbols in.isyms -OutputSymbols in.osyms -ErrorAction Stop
    }
}

Describe 'With the real OpenFst tools, random machine <_>' -ForEach (1..8) -Skip:(-not (Get-Command fstminimize -ErrorAction Ignore)) {
    BeforeAll {
        Push-Location $TestDrive
        $machine = New-Machine $_
    }

    AfterAll { Pop-Location }

    It 'has the same earliest form after fstminimize' {
        $minimal = Invoke-OpenFst $machine { fstminimize in.fst out.fst }
        $minimal | Test-Equivalent -To $machine | Should -BeTrue
        ($minimal | ConvertTo-Earliest).Rules | Out-String | Should -BeExactly (($machine | ConvertTo-Earliest).Rules | Out-String)
    }

    It 'keeps its function when its earliest form goes through fstcompile' {
        Invoke-OpenFst ($machine | ConvertTo-Earliest) { fstconnect in.fst out.fst } | Test-Equivalent -To $machine | Should -BeTrue
    }

    It 'has a domain with as many states as fstminimize gives it' {
        $null = Invoke-OpenFst $machine { fstproject in.fst inputs.fst; fstminimize inputs.fst out.fst; Copy-Item in.isyms in.osyms }
        "$(fstinfo out.fst)" | Should -Match "# of states +$(($machine | Get-TransducerDomain).StateCount) "
    }
}
