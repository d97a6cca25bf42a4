-- CHADTree's commands, which need no `setup()`.
if vim.g.loaded_sotto_chadtree_compat then
  return
end
vim.g.loaded_sotto_chadtree_compat = true

-- CHADTree named its sessions after this folder.
vim.g.sotto_first_folder = vim.fn.getcwd()

for name, nargs in pairs({ open = '*', help = '*', deps = 0, restore = 0 }) do
  local function complete(lead)
    return require('sotto.compat.chadtree').complete(name, lead)
  end
  vim.api.nvim_create_user_command('CHAD' .. name, function(command)
    require('sotto.compat.chadtree')[name](command.fargs)
  end, { nargs = nargs, complete = nargs == '*' and complete or nil })
end
