; Code without an opening tag, as in a snippet, is text to the grammar.
(text) @unparsed
