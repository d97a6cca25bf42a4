-- Keeps the daemon's copies of buffers current, at next to no cost to typing.
local M = {}

local api, uv = vim.api, vim.uv or vim.loop
local typing = require('sotto.comment.typing')

---A buffer of up to this many bytes or lines is far from any limit, so the limits need not be read for it.
local SMALL = 2 ^ 16
---The lines on each side of its range that a request carries, if its buffer is too large to mirror.
local MARGIN = 200
---Up to this many lines are cheaper to send again than to confirm.
local FEW = 48
---Milliseconds from a change until it is sent ahead.
local DELAY, DELAY_WHILE_TYPING = 2, 150

---All changes since `tick` are one run of rows: `first` up to `last`, which has grown by `growth` lines.
---@class sotto.Mirror
---@field tick? integer The `changedtick` that the daemon has.
---@field seen? integer The last `changedtick` that an event accounted for.
---@field count integer
---@field filetype string
---@field first? integer
---@field last integer
---@field growth integer
---@field eager? boolean Sent ahead, so that it is parsed before a request needs it.
---@field too_large? boolean

---@type table<integer, sotto.Mirror>
local mirrors = {}
---The filetypes whose syntax can change the marker.
---@type table<string, boolean>
local with_contexts = {}
---@type fun(method: string, params: table): boolean
local notify = function()
  return false
end

---@type { lines: integer, characters: integer }?
local known_limits

---@return { lines: integer, characters: integer }
local function limits()
  local deps = require('sotto.host.deps')
  known_limits = known_limits or vim.json.decode(deps.read(deps.root .. '/grammars/limits.json'))
  return known_limits
end

---@param count integer
---@return boolean
local function has_too_many_lines(count)
  return count > SMALL and count > limits().lines
end

---@param buffer integer
---@return boolean
local function is_too_large(buffer)
  local count = api.nvim_buf_line_count(buffer)
  local bytes = api.nvim_buf_get_offset(buffer, count)
  return has_too_many_lines(count) or (bytes > SMALL and bytes > limits().characters)
end

local timer, is_due = uv.new_timer(), false

local function send_ahead()
  is_due = false
  local buffer = api.nvim_get_current_buf()
  local mirror, filetype = mirrors[buffer], vim.bo.filetype
  local is_current = mirror and mirror.tick == api.nvim_buf_get_changedtick(buffer) and mirror.filetype == filetype
  if with_contexts[filetype] and not is_current and not is_too_large(buffer) then
    if not notify('sync', M.sync(buffer, filetype, 0, 0)) then
      M.forget(buffer)
    end
  end
end

local scheduled = vim.schedule_wrap(send_ahead)

---@param delay integer
local function send_in(delay)
  is_due = true
  timer:start(delay, 0, scheduled)
end

---A `changedtick` that is passed over stands for a change with no event, such as `:recover`.
---@param mirror sotto.Mirror
---@param tick integer
local function account_for(mirror, tick)
  if mirror.seen and tick > mirror.seen + 1 then
    mirror.tick = nil
  end
  mirror.seen = tick
end

---@param buffer integer
---@return sotto.Mirror
local function attach(buffer)
  local mirror = { count = 0, last = 0, growth = 0 }
  mirrors[buffer] = mirror
  api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, tick, first, old_end, new_end)
      local growth = new_end - old_end
      if mirror.first then
        mirror.first, mirror.last = math.min(mirror.first, first), math.max(mirror.last, old_end) + growth
      else
        mirror.first, mirror.last = first, new_end
      end
      mirror.growth = mirror.growth + growth
      account_for(mirror, tick)
      if mirror.eager and not is_due then
        send_in(typing.is_active() and DELAY_WHILE_TYPING or DELAY)
      end
    end,
    on_changedtick = function(_, _, tick)
      account_for(mirror, tick)
    end,
    on_reload = function()
      mirror.tick = nil
      send_in(DELAY)
    end,
    on_detach = function()
      mirrors[buffer] = nil
      notify('close', { buffer = buffer })
    end,
  })
  return mirror
end

---@param buffer integer
---@param first integer
---@param past integer
---@return string?
local function text_of(buffer, first, past)
  return past > first and table.concat(api.nvim_buf_get_lines(buffer, first, past, true), '\n') or nil
end

---What the daemon needs to catch up with a buffer, of which a request concerns the rows `first` to `last`.
---@param buffer integer
---@param filetype string
---@param first integer
---@param last integer
---@return table
function M.sync(buffer, filetype, first, last)
  local mirror = mirrors[buffer] or attach(buffer)
  local tick, count = api.nvim_buf_get_changedtick(buffer), api.nvim_buf_line_count(buffer)
  local sync = { buffer = buffer, tick = tick, count = count }
  local is_tracked = mirror.tick and mirror.seen == tick and mirror.count + mirror.growth == count
  if
    is_tracked
    and mirror.filetype == filetype
    and not has_too_many_lines(count)
    and (not mirror.first or mirror.last <= count)
  then
    sync.base = mirror.tick
    if mirror.first then
      sync.first, sync['end'] = mirror.first, mirror.last - mirror.growth
      sync.text = text_of(buffer, mirror.first, mirror.last)
    end
  else
    sync.filetype, sync.name = filetype, api.nvim_buf_get_name(buffer)
    if is_too_large(buffer) then
      sync.offset, sync.first_fragment = math.max(0, first - MARGIN), not mirror.too_large
      sync.text = text_of(buffer, sync.offset, math.min(count, last + 1 + MARGIN))
      mirror.too_large, mirror.tick, mirror.eager = true, nil, false
      return sync
    end
    sync.text = text_of(buffer, 0, count)
  end
  mirror.tick, mirror.seen, mirror.count, mirror.filetype = tick, tick, count, filetype
  mirror.first, mirror.growth, mirror.eager = nil, 0, with_contexts[filetype]
  return sync
end

---Some rows of a buffer, from `first` up to `past`, as lines and as one text.
---@alias sotto.Excerpt { first: integer, past: integer, lines: string[], text: string }

---Reads rows to compare them with those on which the daemon based a reply.
---@param buffer integer
---@param rows { first: integer, past: integer }
---@param known? sotto.Excerpt Rows that were read already.
---@return sotto.Excerpt
function M.excerpt(buffer, rows, known)
  if known and known.first == rows.first and known.past == rows.past then
    return known
  end
  local lines = api.nvim_buf_get_lines(buffer, rows.first, rows.past, false)
  return { first = rows.first, past = rows.past, lines = lines, text = table.concat(lines, '\n') }
end

---Call just after writing a reply's changes. If they were many, the daemon makes them in its copy too.
---@param buffer integer
function M.written(buffer)
  local mirror, tick = mirrors[buffer], api.nvim_buf_get_changedtick(buffer)
  local is_many = mirror and mirror.tick and mirror.first and mirror.last - mirror.first > FEW
  if is_many and mirror.seen == tick and notify('written', { buffer = buffer, tick = tick }) then
    mirror.tick, mirror.count, mirror.first, mirror.growth = tick, mirror.count + mirror.growth, nil, 0
  end
end

---The next sync of the buffer, or of every buffer, will be whole.
---@param buffer? integer
function M.forget(buffer)
  for number, mirror in pairs(mirrors) do
    if number == (buffer or number) then
      mirror.tick = nil
    end
  end
end

---Starts sending the current buffer ahead, whenever it is of a filetype that needs parsing.
---@param filetypes string[]
---@param send fun(method: string, params: table): boolean
function M.watch(filetypes, send)
  notify = send
  with_contexts = setmetatable({}, {
    __index = function(known, filetype)
      known[filetype] = false
      for part in filetype:gmatch('[^.]+') do
        known[filetype] = known[filetype] or vim.tbl_contains(filetypes, part)
      end
      return known[filetype]
    end,
  })
  local function prepare()
    send_in(DELAY)
    if #require('sotto.config').current.hooks > 0 then
      notify('warm', { filetype = vim.bo.filetype })
    end
  end
  local group = api.nvim_create_augroup('sotto.comment.mirror', {})
  api.nvim_create_autocmd(
    { 'BufEnter', 'FileType', 'InsertLeave', 'BufWritePost' },
    { group = group, callback = prepare }
  )
  prepare()
end

return M
