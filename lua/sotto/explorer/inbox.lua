-- What the daemon can ask of the editor.
local M = {}

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop
local buffer = require('sotto.explorer.buffer')
local cursor = require('sotto.explorer.cursor')
local decorations = require('sotto.explorer.decorations')
local gate = require('sotto.explorer.gate')
local holds = require('sotto.explorer.holds')
local link = require('sotto.explorer.link')
local log = require('sotto.host.log')
local presence = require('sotto.explorer.presence')
local requests = require('sotto.explorer.requests')
local say_in_sight = require('sotto.explorer.answer').say_in_sight
local scan = require('sotto.explorer.scan')
local settings = require('sotto.explorer.settings')
local theme = require('sotto.explorer.theme')
local typeahead = require('sotto.explorer.typeahead')

local HANDLERS = { decorate = decorations.set, drop_scan = scan.drop }

function HANDLERS.started()
  theme.start(settings.current.theme.highlights)
  scan.drop_all()
  decorations.forget()
  presence.resume()
end

---@param slice { buffer: integer, writes: sotto.explorer.Write[] }
function HANDLERS.paint(slice)
  if slice.buffer ~= buffer.number or not buffer.exists() then
    return
  end
  local start = uv.hrtime()
  cursor.keep_during(function()
    buffer.write(slice.writes)
  end)
  link.tell('painted', { buffer = slice.buffer, microseconds = math.ceil((uv.hrtime() - start) / 1000) })
  decorations.follow_change(slice.writes[1].row)
end

---@param news { tickets: integer[], isDone: boolean }
function HANDLERS.settle(news)
  if news.isDone then
    cursor.settle()
    decorations.follow_view()
  end
  vim.tbl_map(news.isDone and holds.settle or holds.loosen, news.tickets)
end

---@param news { ticket?: integer }
function HANDLERS.busy(news)
  holds.loosen(news.ticket)
  -- At once, or a key that is typed in sight of the progress could count as typed ahead.
  typeahead.let_go()
end

function HANDLERS.point(effect)
  cursor.point_at(effect.path)
end

function HANDLERS.follow(effect)
  if gate.may_follow() then
    cursor.point_at(effect.path)
  end
end

---@param effect { message: string, level: string }
local function say(effect)
  -- With no screen an error is a true one, which would end the macro that waits. Typed keys would have gone on.
  local is_true_error = effect.level == 'error' and #api.nvim_list_uis() == 0
  if is_true_error then
    fn.inputsave()
  end
  log.say(effect.message, vim.log.levels[effect.level:upper()])
  if is_true_error then
    fn.inputrestore()
  end
end

function HANDLERS.say(effect)
  say_in_sight(function()
    say(effect)
  end)
end

function HANDLERS.yank(effect)
  local lines = effect.lines
  for _, register in ipairs(fn.has('clipboard') == 1 and { '"', '+', '*' } or { '"' }) do
    fn.setreg(register, table.concat(lines, '\n'), 'v')
  end
  log.say('yanked ' .. (#lines == 1 and fn.strtrans(lines[1]) or #lines .. ' names'), vim.log.levels.INFO)
end

function HANDLERS.define(definition)
  theme.define(definition.group, definition.style)
end

function HANDLERS.preview(content)
  require('sotto.explorer.preview').show(content)
end

---@param question { question: integer }
---@return fun(reply: table?, failure: string?)
local function answerer(question)
  local life = link.life
  return function(reply, failure)
    if life == link.life then
      link.tell('answer', { question = question.question, reply = reply or {}, error = failure })
    end
  end
end

function HANDLERS.scan(question)
  scan.next(question, answerer(question))
end

function HANDLERS.operate(question)
  requests.operate(question, answerer(question))
end

function HANDLERS.prompt(question)
  requests.prompt(question, answerer(question))
end

---The messages that wait for the editor to allow changes again, oldest first.
---@type { life: integer, name: string, argument: any }[]
local waiting = {}

---Messages are also served while a key is read inside an expression map, where no buffer may change.
---@return boolean
local function is_text_locked()
  local no_buffer = 2 ^ 31 - 1
  local _, failure = pcall(api.nvim_buf_set_lines, no_buffer, 0, 0, true, {})
  return failure:find('E523') ~= nil or failure:find('E565') ~= nil
end

local function serve_waiting()
  while waiting[1] do
    if is_text_locked() then
      return vim.defer_fn(serve_waiting, 50)
    end
    local message = table.remove(waiting, 1)
    if message.life == link.life then
      local was_serving = gate.is_serving
      gate.is_serving = true
      local ok, failure = pcall(HANDLERS[message.name], message.argument)
      gate.is_serving = was_serving
      if not ok then
        log.fail(tostring(failure))
      end
    end
  end
end

---@param life integer Tells the daemon's messages from the last ones of a process that it replaced.
---@param name string
---@param argument any
function M.receive(life, name, argument)
  if life ~= link.life then
    return
  end
  link.heard()
  -- These change nothing on the screen, and a daemon whose answer waited here would be taken for hung.
  if name == 'served' or name == 'remember' then
    return link[name](argument)
  end
  table.insert(waiting, { life = life, name = name, argument = argument })
  if #waiting == 1 then
    serve_waiting()
  end
end

return M
