<?php
// Answers each line `[language, text]` with the text's tokens, or with null if PHP's parser rejects it.

const LAYOUT = [T_WHITESPACE, T_COMMENT, T_DOC_COMMENT, T_OPEN_TAG, T_CLOSE_TAG];

error_reporting(0);
while (($line = fgets(STDIN)) !== false) {
    [, $text] = json_decode($line);
    $tokens = [];
    try {
        foreach (PhpToken::tokenize($text, TOKEN_PARSE) as $token) {
            if (!$token->is(LAYOUT)) {
                $tokens[] = [$token->is(T_INLINE_HTML) ? 'text' : 'code' => $token->text];
            }
        }
    } catch (CompileError) {
        $tokens = null;
    }
    echo json_encode($tokens, JSON_INVALID_UTF8_SUBSTITUTE), "\n";
}
