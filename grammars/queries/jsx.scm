; The innermost of these decides between `{/* */}` and JavaScript's comments.
(jsx_element) @markup
[(jsx_opening_element) (jsx_closing_element) (jsx_self_closing_element) (jsx_expression)] @code

; Braces that hold nothing but a comment are a part of it.
((jsx_expression . (comment) .) @comment @markup
  (#match? @comment "^\\{\\s*/\\*"))
