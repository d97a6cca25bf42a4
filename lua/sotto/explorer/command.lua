-- The arguments of `:Sotto explore`, `:CHADopen` and `explore()`.
local M = {}

local log = require('sotto.host.log')
local schema = require('sotto.host.schema')

local FLAGS = {
  ['--version-ctl'] = { version_ctl = true },
  ['--always-focus'] = { focus = true },
  ['--nofocus'] = { focus = false },
}

local OPTIONS =
  schema.record({ path = schema.text, version_ctl = schema.boolean, focus = schema.boolean, toggle = schema.boolean })

---@param options any
---@param filetype? string
function M.explore(options, filetype)
  if options and type(options) ~= 'table' then
    return log.fail(('explore() takes a table, such as { path = … }, not a %s'):format(type(options)))
  end
  local problems = {}
  local checked = OPTIONS(options or {}, '', problems)
  if #problems > 0 then
    return log.fail(problems[1])
  end
  local explorer = require('sotto.explorer')
  explorer.configure()
  explorer.explore(checked, filetype or 'sotto-explorer')
end

---Unless a file has this very name, `%`, `$HOME` and backslashes mean what they do in `:edit`.
---@param word string
---@return string
local function path_of(word)
  local uv = vim.uv or vim.loop
  if uv.fs_lstat(word) or word:find('`') then
    return word
  end
  local ok, expanded = pcall(vim.fn.expand, word)
  return ok and expanded ~= '' and expanded or word
end

---@param words string[]
---@param filetype? string
function M.run_words(words, filetype)
  local options, names = {}, {}
  for _, word in ipairs(words) do
    if FLAGS[word] then
      options = vim.tbl_extend('force', options, FLAGS[word])
    elseif word:find('^%-%-') then
      local meant = M.complete(word)[1] or schema.nearest(word, vim.tbl_keys(FLAGS))
      return log.fail(('unknown flag "%s"; did you mean "%s"?'):format(word, meant))
    elseif word ~= '' then
      table.insert(names, word)
    end
  end
  options.path = names[1] and path_of(table.concat(names, ' '))
  M.explore(options, filetype)
end

---@param command sotto.CommandLine
function M.run(command)
  M.run_words(vim.list_slice(command.fargs, 2))
end

---@param lead string
---@return string[]
function M.complete(lead)
  if lead:find('^%-') then
    return schema.completions(lead, '', vim.fn.sort(vim.tbl_keys(FLAGS)))
  end
  return vim.tbl_map(function(path)
    return vim.fn.escape(path, ' \\')
  end, vim.fn.getcompletion(lead, 'file'))
end

return M
