-- What CHADTree's commands do.
local M = {}

local log = require('sotto.host.log')
local schema = require('sotto.host.schema')

local TAGS = {
  config = 'sotto-explorer-settings',
  features = 'sotto-explorer',
  keybind = 'sotto-explorer-keys',
  migration = 'sotto-explorer-chadtree',
  theme = 'sotto-explorer-theme',
}

---@param words string[]
function M.open(words)
  require('sotto.explorer.command').run_words(words, 'CHADTree')
end

function M.deps()
  require('sotto.dependencies').command(require('sotto.explorer.channel').daemon, {})
end

function M.restore()
  require('sotto.explorer').configure()
  require('sotto.explorer.windows.sidebar').restore_options()
end

---`--web` changes nothing, since the help is only here.
---@param words string[]
function M.help(words)
  local topic = vim.tbl_filter(function(word)
    return word ~= '' and word ~= '--web' and word ~= '-w'
  end, words)[1] or 'features'
  if not TAGS[topic] then
    local nearest = schema.nearest(topic, vim.tbl_keys(TAGS))
    return log.fail(('unknown topic "%s"; did you mean "%s"?'):format(topic, nearest))
  end
  require('sotto.host.help').open('sotto-explorer.txt', TAGS[topic])
end

---@param command string
---@param lead string
---@return string[]
function M.complete(command, lead)
  if command == 'open' then
    return require('sotto.explorer.command').complete(lead)
  end
  return schema.completions(lead, '', vim.fn.sort(vim.tbl_keys(TAGS)))
end

return M
