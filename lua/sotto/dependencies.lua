-- `:Sotto deps`, `:CHADdeps` and `install()`.
local M = {}

---@param daemon sotto.Daemon Reports on the install, and is started after it.
---@param options { afresh?: boolean, blocks: boolean } With `afresh`, everything is downloaded again.
---@return boolean ok
---@return string? failure
function M.install(daemon, options)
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

---@param daemon sotto.Daemon
---@param options { afresh?: boolean }
function M.command(daemon, options)
  -- With no screen to keep alive, a script would quit before the install ends.
  local blocks = #vim.api.nvim_list_uis() == 0
  if
    M.install(daemon, { afresh = options.afresh, blocks = blocks })
    and not (daemon:is_installing() or daemon.state.error)
  then
    local message = 'the dependencies are in place; :Sotto! deps downloads them again'
    require('sotto.host.log').say(message, vim.log.levels.INFO)
  end
end

return M
