-- `:Sotto deps` and `install()`.
local M = {}

---@param options { afresh?: boolean, blocks: boolean } With `afresh`, everything is downloaded again.
---@return boolean ok
---@return string? failure
function M.install(options)
  local daemon = require('sotto.comment.daemon').process
  if not daemon:is_installing() then
    if not options.afresh and require('sotto.host.deps').ready(require('sotto.config').current.deno) then
      return true
    end
    local others = require('sotto.host.daemon').in_use()
    daemon:install(options)
    for _, other in ipairs(others) do
      if other ~= daemon and not other:is_installing() then
        other:install(options)
      end
    end
  end
  local function is_over()
    return not daemon:is_installing()
  end
  if options.blocks and not vim.wait(2 ^ 31 - 1, is_over, 20) then
    return false, 'interrupted'
  end
  return daemon.state.error == nil, daemon.state.error
end

return M
