-- What the editor keeps of the daemon's state, for the next daemon and for scripts.
local M = {}

---Only the daemon reads it.
---@type string?
M.state = nil
---The filter in force.
---@type string?
M.glob = nil
---@type sotto.explorer.Piece
M.selection = { prefix = '', count = 0, records = '' }

---@param news { state: string, glob?: string, selection?: string } The selection is absent if it is as it was.
function M.update(news)
  M.state, M.glob = news.state, news.glob
  M.selection.records = news.selection or M.selection.records
end

return M
