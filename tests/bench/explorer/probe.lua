-- Runs inside the editor under measurement. It knows a tree only as the longest buffer on the screen.
local api, uv = vim.api, vim.uv

local function now()
  return uv.hrtime() / 1e6
end

--- The tree's buffer and its count of lines.
function _G.Tree()
  local longest, most = nil, 0
  for _, window in ipairs(api.nvim_tabpage_list_wins(0)) do
    local buffer = api.nvim_win_get_buf(window)
    if api.nvim_buf_line_count(buffer) > most then
      longest = buffer
      most = api.nvim_buf_line_count(buffer)
    end
  end
  return longest, most
end

local ACTIONS = {
  type = api.nvim_input,
  make = function(path)
    assert(io.open(path, 'w')):close()
  end,
}

--- Acts, and times how long the tree takes to reach so many lines. A stall is the longest gap between turns of the
--- main loop, which is offered one each millisecond, until `linger` ms after that. The result is left in `Timing`.
function _G.Time(action, argument, lines, linger)
  _G.Timing = nil
  local timer, start = uv.new_timer(), now()
  local last, stall, time = start, 0, nil
  local function turn()
    local moment = now()
    stall = math.max(stall, moment - last)
    last = moment
    time = time or select(2, _G.Tree()) >= lines and moment - start
    if time and moment - start >= time + linger and not timer:is_closing() then
      timer:close()
      _G.Timing = { time = time, stall = stall }
    end
  end
  timer:start(0, 1, vim.schedule_wrap(turn))
  ACTIONS[action](argument)
end

--- From now on, counts in `Written` the lines that are put into the tree.
function _G.CountWrites()
  _G.Written = 0
  api.nvim_buf_attach(_G.Tree(), false, {
    on_lines = function(_, _, _, first, _, last)
      _G.Written = _G.Written + last - first
    end,
  })
end
