-- Tells where the value of a buffer's option came from.

---Neovim's sentence that names what set an option last, in the user's language.
---@param option 'commentstring'|'indentexpr'
---@return string?
return function(option)
  return vim.fn.execute(('verbose setlocal %s?'):format(option)):match(option .. '=[^\n]*\n(.*)')
end
