(documentation_comment) @comment
