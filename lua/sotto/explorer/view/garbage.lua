-- Left to pile up, a large folder's names would make Lua grow its table of strings, which it does in one long pause.
local M = {}

local WORK_PER_BYTE = 8

---Has the collector keep up with the short strings that were made for a text.
---@param text string
function M.collect_after(text)
  collectgarbage('step', math.floor(#text * WORK_PER_BYTE / 1024))
end

return M
