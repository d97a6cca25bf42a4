" Defines the markers of a filetype, of its `_block` or `_inline` form, or of a name for :TCommentAs.
function! tcomment#type#Define(name, definition, ...) abort
  call v:lua.require'sotto.compat.tcomment.types'.define(a:name, a:definition, get(a:000, 0, {}))
endfunction
