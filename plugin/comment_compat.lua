-- Comment.nvim's <Plug> maps, which exist without a call to its `setup()`.
if vim.g.loaded_sotto_comment_compat then
  return
end
vim.g.loaded_sotto_comment_compat = true

for _, ctype in ipairs({ 'linewise', 'blockwise' }) do
  for suffix, mode in pairs({ [''] = 'n', _current = 'n', _count = 'n', _visual = 'x' }) do
    vim.api.nvim_set_keymap(mode, '<Plug>(comment_toggle_' .. ctype .. suffix .. ')', '', {
      expr = true,
      noremap = true,
      callback = function()
        return require('sotto.compat.comment').plug(ctype, suffix)
      end,
    })
  end
end
