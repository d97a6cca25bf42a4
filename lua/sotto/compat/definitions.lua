-- Markers that an adapter sets outside `setup()`.
local M = {}

---Sets a filetype's markers until Neovim exits. Nothing waits for the daemon.
---@param filetype string
---@param definition sotto.Definition?
function M.set(filetype, definition)
  require('sotto.config').defined[filetype] = definition
  if package.loaded['sotto.comment.daemon'] then
    package.loaded['sotto.comment.daemon'].reconfigure()
  end
end

return M
