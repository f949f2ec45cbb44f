# Completion for PowerShell. On each Tab, the program itself says what can come next.
Register-ArgumentCompleter -Native -CommandName @NAME@, (@NAME@ + '.exe') -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)
    $name = @NAME@
    $typed = $commandAst.GetCommandName()
    # PowerShell also asks about a script that has the same name and another extension.
    if ([IO.Path]::GetFileName($typed) -notin $name, ($name + '.exe')) { return }
    $typed = [WildcardPattern]::Escape($typed)
    $program = Get-Command -Name $typed -CommandType Application -ErrorAction Ignore | Select-Object -First 1
    if (-not $program) { return }
    $length = $cursorPosition - $commandAst.Extent.StartOffset
    $line = $commandAst.Extent.Text.PadRight($length).Substring(0, $length)
    $after = $commandAst.Extent.Text.PadRight($length).Substring($length)
    $request = @([Uri]::EscapeDataString($line), ('after=' + [Uri]::EscapeDataString($after)))
    $span = Get-Variable -Name @FUNCTION@_span -ValueOnly -ErrorAction Ignore
    if ($span) { $request += 'span=yes' }
    $exitCode = Get-Variable -Name LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    # Percent-encoded, the text is safe from each version's way of quoting and from the code page.
    try { $reply = @(& $program '--argloom-complete' 1 powershell @request 2>$null) }
    finally { $global:LASTEXITCODE = $exitCode }
    $reply | ForEach-Object {
        $fields = @($_.Split("`t") | ForEach-Object { [Uri]::UnescapeDataString($_) })
        if ($fields[0] -cin 'word', 'stem') {
            [Management.Automation.CompletionResult]::new($fields[1], $fields[3], 'ParameterValue', $fields[2])
            if ($span) { $span.HasCandidates = $true }
        } elseif ($fields[0] -ceq 'span') {
            $span.Start = $cursorPosition - $fields[1]
        }
    }
}
# A completer replaces only the last token of 'my dir/'d, -fa.txt or red,blue. This wrapper widens
# the replacement to the whole argument, and returns the results of other commands unchanged.
if (-not (Test-Path Function:@FUNCTION@)) {
    ${function:global:@FUNCTION@} = $function:TabExpansion2
    function global:TabExpansion2 {
        $@FUNCTION@_span = @{ Start = -1; HasCandidates = $false }
        @FUNCTION@ @args | ForEach-Object {
            if ($@FUNCTION@_span.Start -ge 0) {
                $_.ReplacementLength += $_.ReplacementIndex - $@FUNCTION@_span.Start
                $_.ReplacementIndex = $@FUNCTION@_span.Start
                if (-not $@FUNCTION@_span.HasCandidates) { $_.CompletionMatches.Clear() }
            }
            $_
        }
    }
}
