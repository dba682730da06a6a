BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Join-Transducer' {
    BeforeAll { $quote, $lower, $strip = '1-quote-asserts', '2-lower-negation', '3-strip-messages' | ForEach-Object { Get-Example "passes/$_" } }

    It 'runs the piped transducer first' {
        "$($quote | Join-Transducer -Then $lower | Invoke-Transducer -Tree 'assert(neg(var))')" | Should -Be 'check(sub(zero, var), quote(neg(var)))'
    }

    It 'finds that the three passes are one linear homomorphism, and that two are not' {
        $two = $quote | Join-Transducer -Then $lower
        $three = $quote | Join-Transducer -Then $lower, $strip
        $two, $three | Test-Linearizable | Should -Be $false, $true
        $two, $three | Test-Homomorphism | Should -Be $false, $true
        $two | Join-Transducer -Then $strip | Test-Equivalent -To $three | Should -BeTrue
    }

    It 'refuses a relation' {
        (Invoke-Captured { $quote | Join-Transducer -Then (Get-Example kinds/word-senses) }).ErrorIds | Should -Be 'NotFunctional'
    }

    It 'names the transducer that is not a function' {
        $result = Invoke-Captured { Get-Example mirror | Join-Transducer -Then (Get-Example kinds/word-senses) }
        "$($result.Errors)" | Should -BeLike 'word-senses: *not a function*'
    }
}
