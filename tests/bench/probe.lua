-- Runs inside the editor under measurement.
local api, now = vim.api, vim.uv.hrtime

--- Milliseconds for which keys block the editor, or -1 if they changed nothing.
function _G.Blocked(keys, afterwards)
  local tick = api.nvim_buf_get_changedtick(0)
  keys = vim.keycode(keys)
  local start = now()
  api.nvim_feedkeys(keys, 'tx', false)
  if afterwards then
    afterwards()
  end
  local time = (now() - start) / 1e6
  return api.nvim_buf_get_changedtick(0) ~= tick and time or -1
end

function _G.Times(count, sample)
  local times = {}
  for index = 1, count do
    times[index] = sample(index)
  end
  return times
end
