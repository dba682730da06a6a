BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Arguments by position' {
    BeforeAll { $mirror, $headline = (Get-Example mirror), (Get-Example headline) }

    It 'may start with the transducer or the automaton, in <Command>' -ForEach @(
        @{ Command = 'Export-TransducerYaml'; Extension = 'yaml' }
        @{ Command = 'Export-Transducer'; Extension = 'dot' }
        @{ Command = 'Show-Transducer'; Extension = 'html' }
        @{ Command = 'Export-TreeAutomaton'; Extension = 'timbuk' }
    ) {
        $subject = $Extension -eq 'timbuk' ? ($mirror | Get-TransducerDomain) : $mirror
        $named = $Extension -eq 'timbuk' ? @{ Automaton = $subject } : @{ Transducer = $subject }
        $files = 0..6 | ForEach-Object { Join-Path $TestDrive "$_.$Extension" }
        $subject | & $Command -Path $files[0]
        $subject | & $Command $files[1]
        $subject | & $Command ([IO.FileInfo] $files[2])
        & $Command $files[3] @named
        & $Command $subject $files[4]
        & $Command $subject -Path $files[5]
        & $Command $subject -LiteralPath $files[6]
        Get-Content -LiteralPath $files -Raw | Should -BeExactly (, (Get-Content -LiteralPath $files[0] -Raw) * 7)
    }

    It 'may start with the transducer or the automaton, in Invoke-Transducer' {
        foreach ($subject in $mirror, ($mirror | Test-Linearizable), ($mirror | Test-Linearizable -Detailed)) {
            (Invoke-Transducer $subject 'f(a, b)', 'a').Preview | Should -Be 'f(b, a)', 'a'
            (Invoke-Transducer 'f(a, b)', 'a' -Transducer $subject).Preview | Should -Be 'f(b, a)', 'a'
            ('f(a, b)', (ConvertTo-RankedTree a) | Invoke-Transducer $subject).Preview | Should -Be 'f(b, a)', 'a'
        }
    }

    It 'are never dropped: <_>' -ForEach @(
        { $mirror | Export-TransducerYaml TestDrive:/one.yaml TestDrive:/two.yaml }
        { $mirror | Show-Transducer TestDrive:/one.html TestDrive:/two.html }
        { Export-TransducerYaml $mirror $headline -Path TestDrive:/one.yaml }
        { $mirror | Invoke-Transducer a b }
        { Invoke-Transducer $headline $mirror -Tree a }
    ) {
        $_ | Should -Throw -ExceptionType ([Management.Automation.ParameterBindingException])
    }

    It 'keep their order where there are two transducers' {
        (Test-Equivalent $headline $mirror -Detailed).Name | Should -Be 'headline'
        (Join-Transducer (Get-Doubler) ('axiom: q(x1)', 'rules: [q(f(x1, x2)) -> g, q(e) -> e]' | ConvertFrom-TransducerYaml) | Invoke-Transducer 'a(e)').Preview | Should -Be 'g'
    }
}

Describe 'Piped input' {
    It 'may name a file in its Path property' {
        ([pscustomobject]@{ Path = "$Root/examples/mirror.yaml" } | Import-TransducerYaml).Name | Should -Be 'mirror'
        (Select-String -LiteralPath "$Root/examples/mirror.yaml" -Pattern 'axiom:' | Import-TransducerYaml).Name | Should -Be 'mirror'
    }

    It 'may be the lines of a file of trees' {
        $mirror = Get-Example mirror
        Set-Content TestDrive:/good.tree 'f(', '  a,', '  b', ')', '', 'a'
        Set-Content TestDrive:/bad.tree 'a', 'f(a,'
        (Get-Content TestDrive:/good.tree | Invoke-Transducer $mirror).Preview | Should -Be 'f(b, a)', 'a'
        ($mirror, $mirror | Invoke-Transducer -Tree (Get-Content TestDrive:/good.tree)).Preview | Should -Be 'f(b, a)', 'a', 'f(b, a)', 'a'
        Get-Content TestDrive:/good.tree | Format-RankedTree -Format Xml -Compress | Should -Be '<f><a/><b/></f>', '<a/>'

        $result = Invoke-Captured { Get-Content TestDrive:/bad.tree, TestDrive:/good.tree | Invoke-Transducer $mirror }
        $result.Errors | Should -HaveCount 1
        "$($result.Errors)" | Should -BeLike '*bad.tree, line 2*'
        $result.Output.Preview | Should -Be 'f(b, a)', 'a'
    }
}

Describe 'A symbol compared with text' {
    It 'needs the same name and rank' {
        $alphabet = (Get-Example mirror).InputAlphabet
        'f/2', 'f/1', 'F/2', 'f' | ForEach-Object { $alphabet -contains $_ } | Should -Be $true, $false, $false, $false
    }
}

Describe 'A tree compared with text' {
    It 'is <Equal> for <Text>' -ForEach @(
        @{ Text = 'f(a, b)'; Equal = $true }
        @{ Text = 'f(a,b())'; Equal = $true }
        @{ Text = 'f(b, a)'; Equal = $false }
        @{ Text = 'F(a, b)'; Equal = $false }
        @{ Text = 'f(a,'; Equal = $false }
    ) {
        $tree = ConvertTo-RankedTree 'f(a, b)'
        $tree -eq $Text | Should -Be $Equal
        $tree -ne $Text | Should -Be (-not $Equal)
    }
}
