-- Serves the daemon's messages about the tree.
local fn, uv = vim.fn, vim.uv or vim.loop
local answer = require('sotto.explorer.keys.answer')
local buffer = require('sotto.explorer.view.buffer')
local channel = require('sotto.explorer.channel')
local cursor = require('sotto.explorer.view.cursor')
local decorations = require('sotto.explorer.view.decorations')
local gate = require('sotto.explorer.keys.gate')
local holds = require('sotto.explorer.keys.holds')
local log = require('sotto.host.log')
local presence = require('sotto.explorer.state.presence')
local scan = require('sotto.explorer.listing.scan')
local settings = require('sotto.explorer.settings')
local theme = require('sotto.explorer.theme')
local typeahead = require('sotto.explorer.keys.typeahead')

local M = {
  decorate = decorations.set,
  done = channel.done,
  drop_scan = scan.drop,
  highlight = theme.define,
  scan = scan.next,
}

function M.started()
  theme.start(settings.current.theme.highlights, function(scheme)
    channel.send('scheme', scheme)
  end)
  scan.drop_all()
  decorations.forget()
  presence.resume()
end

---@param slice { buffer: integer, writes: sotto.explorer.Write[] }
function M.paint(slice)
  if slice.buffer ~= buffer.number or not buffer.exists() then
    return
  end
  local start = uv.hrtime()
  cursor.keep_during(function()
    buffer.write(slice.writes)
  end)
  channel.send('painted', { buffer = slice.buffer, microseconds = math.ceil((uv.hrtime() - start) / 1000) })
  decorations.follow_change(slice.writes[1].row)
end

---@param news { serials: integer[], isDone: boolean }
function M.settle(news)
  if news.isDone then
    cursor.settle()
    decorations.follow_view()
  end
  vim.tbl_map(news.isDone and holds.settle or holds.loosen, news.serials)
end

---@param news { serial?: integer }
function M.busy(news)
  holds.loosen(news.serial)
  -- At once, or a key that is typed in sight of the progress could count as typed ahead.
  typeahead.let_go()
end

function M.point(effect)
  cursor.point_at(effect.path)
end

function M.follow(effect)
  if gate.may_follow() then
    cursor.point_at(effect.path)
  end
end

---@param effect { message: string, level: string, brief?: string }
local function say(effect)
  -- With no screen an error is a true one, which would end the macro that waits. Typed keys would have gone on.
  local is_true_error = effect.level == 'error' and #vim.api.nvim_list_uis() == 0
  if is_true_error then
    fn.inputsave()
  end
  log.tell({ text = effect.message, level = vim.log.levels[effect.level:upper()], brief = effect.brief })
  if is_true_error then
    fn.inputrestore()
  end
end

function M.say(effect)
  answer.say_in_sight(function()
    say(effect)
  end)
end

function M.yank(effect)
  local lines = effect.lines
  for _, register in ipairs(fn.has('clipboard') == 1 and { '"', '+', '*' } or { '"' }) do
    fn.setreg(register, table.concat(lines, '\n'), 'v')
  end
  log.say('yanked ' .. (#lines == 1 and fn.strtrans(lines[1]) or #lines .. ' names'), vim.log.levels.INFO)
end

function M.log(news)
  log.add(table.concat(news.lines, '\n'))
end

function M.preview(content)
  require('sotto.explorer.details.preview').show(content)
end

return M
