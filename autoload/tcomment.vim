" The variables and functions that tcomment configurations read or call.
let g:tcomment#options = get(g:, 'tcomment#options', {})
let g:tcomment#inline_fmt_c = get(g:, 'tcomment#inline_fmt_c', {'commentstring': '/* %s */'})
let g:tcomment#block_fmt_c = get(g:, 'tcomment#block_fmt_c', {'commentstring': '/* %s */', 'middle': ' * '})
let g:tcomment#inline_fmt_xml = get(g:, 'tcomment#inline_fmt_xml', {'commentstring': '<!-- %s -->'})
let g:tcomment#block_fmt_xml = get(g:, 'tcomment#block_fmt_xml', {'commentstring': '<!-- %s -->'})

function! tcomment#DefineType(...) abort
  call call('tcomment#type#Define', a:000)
endfunction

" Sets an argument for the next action.
function! tcomment#SetOption(name, value) abort
  call v:lua.require'sotto.compat.tcomment.action'.set_next(a:name, a:value)
endfunction
