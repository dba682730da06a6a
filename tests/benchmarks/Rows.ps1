# The rows of the benchmark. Each runs in the folder of the workload files.
# Work is timed. Check gets its result and must give $true. Prepare runs once before, and Peer is the other tool's work.
# For a row with ten times the rules, Peer is the smaller work, so the ratio is the growth. Heap limits the shell's memory.

function New-AnswerRow([string] $Cmdlet, [string] $File, [bool] $Expected) {
    @{
        Work  = [scriptblock]::Create("Import-TransducerYaml '$File' | $Cmdlet")
        Check = [scriptblock]::Create("`$args[0] -is [bool] -and `$args[0] -eq `$$Expected")
    }
}

function Get-FstStateCount([string] $Path) { [int] ((fstinfo $Path) -match '^# of states' -replace '\D')[0] }

$Documents = Join-Path $PSScriptRoot ../../examples/documents

$Rows = [ordered] @{
    'earliest strings' = @{
        Work  = { Import-TransducerYaml late.yaml | ConvertTo-Earliest }
        Peer  = { fstcompile late.txt late.fst; fstminimize late.fst minimal.fst }
        # OpenFst has a final state more, and a start state of its own to write the first symbol.
        Check = { ((Get-FstStateCount minimal.fst) - $args[0].StateCount) -in 1, 2 -and (Import-TransducerYaml late.yaml | Test-Equivalent -To $args[0]) }
    }
    'tree'             = @{
        Work  = { [IO.File]::WriteAllText("$PWD/out.txt", (Import-TransducerYaml mirror.yaml | Invoke-Transducer -Tree (ConvertTo-RankedTree -Path tree.txt)).ToString()) }
        Peer  = { xsltproc -o out.xml mirror.xsl tree.xml }
        Check = { (ConvertTo-RankedTree -Path out.txt) -eq (ConvertTo-RankedTree -Path out.xml) }
    }
    'rewrite xml'      = @{
        Work  = { Import-TransducerYaml $Documents/sanitiser.yaml | Invoke-Transducer -Path page.xml | Export-TreeDocument ours.xml }
        Peer  = { xsltproc --nonet -o theirs.xml sanitiser.xsl page.xml }
        Check = { (xmllint --c14n ours.xml) -ceq (xmllint --c14n theirs.xml) }
    }
    'rewrite json'     = @{
        Work  = { Import-TransducerYaml $Documents/minus-assign.yaml | Invoke-Transducer -Path script.json | Export-TreeDocument ours.json }
        Peer  = { jq -c -f minus-assign.jq script.json > theirs.json }
        Check = { (jq -S -c . ours.json) -ceq (jq -S -c . theirs.json) }
    }
    'compose'          = @{
        Prepare = {
            $script:first, $script:second = Import-TransducerYaml first.yaml, second.yaml
            fstcompile first.txt first.fst
            fstcompile second.txt second.fst
        }
        Work    = { $first | Join-Transducer -Then $second }
        Peer    = { fstcompose first.fst second.fst composed.fst }
        Check   = {
            $tree = ((1..2000 | ForEach-Object { "a$(1 + $_ * $_ % 7 % 5)(" }) -join '') + 'end' + ')' * 2000
            $args[0].StateCount -eq (Get-FstStateCount composed.fst) -and
            ($args[0] | Invoke-Transducer $tree) -eq ($second | Invoke-Transducer ($first | Invoke-Transducer $tree))
        }
    }
    'earliest 100000'  = @{
        Work  = { Import-TransducerYaml copying-100000.yaml | ConvertTo-Earliest }
        Check = { Import-TransducerYaml copying-100000.yaml | Test-Equivalent -To $args[0] }
    }
    'partial 10000'    = New-AnswerRow Test-Linearizable partial-10000.yaml $true
    'lexicon yes'      = New-AnswerRow Test-Functional lexicon.yaml $true
    'lexicon no'       = New-AnswerRow Test-Functional homonyms.yaml $false
}
foreach ($size in 10000, 100000) {
    $Rows["linearizable $size"] = New-AnswerRow Test-Linearizable "copying-$size.yaml" $true
    $Rows["homomorphism $size"] = New-AnswerRow Test-Homomorphism "redundant-$size.yaml" $true
    $Rows["no homomorphism $size"] = New-AnswerRow Test-Homomorphism "copying-$size.yaml" $false
    $Rows["equivalent $size"] = New-AnswerRow "Test-Equivalent -To (Import-TransducerYaml other-$size.yaml)" "redundant-$size.yaml" $true
}
foreach ($levels in 1000, 10000) {
    $Rows["exponential $levels"] = @{
        Work  = { Import-TransducerYaml "$Name.yaml" | ConvertTo-Linear | ConvertTo-TransducerYaml }
        Check = { $args[0].Length -lt 2MB -and ($args[0] | ConvertFrom-TransducerYaml).IsLinear -and ($args[0] | ConvertFrom-TransducerYaml | Invoke-Transducer 'a(a(e))') -eq 'f(f(e, e), f(e, e))' }
    }
}
foreach ($size in 1000, 2000) { $Rows["pairs $size"] = New-AnswerRow Test-Linearizable "pairs-$size.yaml" $true }
foreach ($size in 100, 200) { $Rows["look-ahead $size"] = New-AnswerRow 'Test-Linearizable -KeepLookAhead' "lookahead-$size.yaml" $true }
foreach ($family in 'pairs', 'deep pairs', 'optimiser', 'productions', 'folding', 'idle cases', 'choices', 'sorts') {
    $Rows["wide $family"] = @{
        Heap    = 1GB
        Prepare = { $PSDefaultParameterValues['*:MaxSteps'] = 100000000 }
        Work    = {
            $pass, $other = Import-TransducerYaml "$Name.yaml", "$Name other.yaml"
            ($pass | Test-Linearizable), ($pass | Test-Linearizable -KeepLookAhead), ($pass | Test-Homomorphism), ($pass | Test-Equivalent -To $other)
        }
        Check   = { "$($args[0])" -eq (Get-Content "$Name answers.txt") }
    }
    $Rows["wider $family"] = $Rows["wide $family"].Clone()
    $Rows["wider $family"].Prepare = $null
    $Rows["wider $family"].Peer = { & { $Name = $Name -replace 'wider', 'wide'; & $row.Work } }
}
foreach ($pass in 'xml', 'json', 'sexp', 'penn' | ForEach-Object { "pass $_", "long pass $_" }) {
    $Rows["$pass equal"] = New-AnswerRow "Test-Equivalent -To (Import-TransducerYaml '$pass twin.yaml')" "$pass.yaml" $true
    $Rows["$pass unequal"] = New-AnswerRow "Test-Equivalent -To (Import-TransducerYaml '$pass idle.yaml')" "$pass.yaml" $false
    $Rows["$pass type"] = New-AnswerRow "Test-TransducerType -To (Import-TreeAutomaton '$pass type.yaml')" "$pass.yaml" $true
    $Rows["$pass linear"] = New-AnswerRow Test-Linearizable "$pass.yaml" $true
    $Rows["$pass hom"] = New-AnswerRow Test-Homomorphism "$pass idle.yaml" $true
    $Rows["$pass no hom"] = New-AnswerRow Test-Homomorphism "$pass.yaml" $false
}
foreach ($key in @($Rows.Keys -like '*pass *')) { $Rows[$key].Heap = 1GB }
foreach ($key in @($Rows.Keys -like 'pass *')) { $Rows["long $key"].Peer = $Rows[$key].Work }

# Each question reads both automata, as libVATA's program must, and is a type check of the identity.
function New-InclusionRow([string] $Folder, [string[]] $Questions) {
    @{
        Folder  = $Folder
        Pairs   = @($Questions | ForEach-Object { , @(-split $_ | Select-Object -First 2 | ForEach-Object { Join-Path $Folder $_ }) })
        Prepare = {
            $ranks = (Import-TreeAutomaton "$($row.Folder)/A0053").Alphabet | ForEach-Object { "'$($_.Name)': $($_.Rank)" }
            $script:identity = "{input: {$($ranks -join ', ')}, otherwise: copy, axiom: q(x1)}" | ConvertFrom-TransducerYaml
        }
        Work    = { foreach ($pair in $row.Pairs) { $identity | Test-TransducerType -From (Import-TreeAutomaton $pair[0]) -To (Import-TreeAutomaton $pair[1]) } }
        Peer    = { $script:answers = foreach ($pair in $row.Pairs) { vata incl $pair[0] $pair[1] } }
        Check   = { "$([int[]] $args[0])" -eq "$answers" }
    }
}

# LIBVATA names a checkout of ondrik/libvata, for its automata.
if ($env:LIBVATA -and (Get-Command vata -ErrorAction Ignore)) {
    $Rows['inclusion table'] = New-InclusionRow (Join-Path $env:LIBVATA automata/moderate_artmc_timbuk) (Get-Content (Join-Path $env:LIBVATA tests/aut_timbuk_smaller_incl.txt))
    foreach ($question in 'A0126 A0130', 'A0120 A0126', 'A0310 A323', 'A354 A756', 'A679 A837', 'A491 A320') {
        $Rows["inclusion $question"] = New-InclusionRow (Join-Path $env:LIBVATA automata/artmc_timbuk) $question
    }
}
