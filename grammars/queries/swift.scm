(multiline_comment) @comment
