require('sotto.maps').plugs()

vim.api.nvim_create_autocmd('SessionLoadPost', {
  group = vim.api.nvim_create_augroup('sotto', {}),
  callback = function()
    if vim.fn.bufexists('sotto://explorer') == 1 then
      vim.schedule(require('sotto.explorer').revive)
    end
  end,
})
