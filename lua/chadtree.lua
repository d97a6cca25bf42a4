-- CHADTree's Lua module.
local M = {}

---Adds to a language server's configuration that the editor tells of files that are made, renamed and deleted.
---@param config? table
---@return table
function M.lsp_ensure_capabilities(config)
  config = config or {}
  local operations = {}
  for _, name in ipairs({ 'willCreate', 'didCreate', 'willRename', 'didRename', 'willDelete', 'didDelete' }) do
    operations[name] = true
  end
  local usual = config.capabilities and {} or { capabilities = vim.lsp.protocol.make_client_capabilities() }
  return vim.tbl_deep_extend('force', config, usual, { capabilities = { workspace = { fileOperations = operations } } })
end

return M
