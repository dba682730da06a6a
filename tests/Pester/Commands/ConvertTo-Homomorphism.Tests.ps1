BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertTo-Homomorphism' {
    It 'writes the homomorphism for a yes, and an error for a no' {
        $result = Invoke-Captured { (Get-Example sanitiser), (Get-Example tagged-ast) | ConvertTo-Homomorphism }
        $result.ErrorIds | Should -Be 'NotHomomorphism'
        $result.Output[0].Rules | ForEach-Object ToString | Should -Contain 'h(neg(x1)) -> record(Neg, one(h(x1)))'
    }
}
