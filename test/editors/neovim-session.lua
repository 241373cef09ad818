-- Presses keys as a user would, and writes what Neovim then shows to the file that WEFT_FINDINGS names.
local findings = {}

local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 20), 'Waited in vain for ' .. what)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'x', false)
end

local function go_to(path, pattern)
  vim.cmd('hide edit ' .. path)
  wait_for('the server', function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized
  end)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, path .. ' has no ' .. pattern)
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then return window end
  end
end

local function work()
  local system = 'requirements/system.req'

  go_to(system, [[Battery\.\zscapacity]])
  press('gd')
  wait_for('the definition', function() return vim.fn.expand('%:e') == 'arch' end)
  findings.definition = vim.fn.expand('%:t') .. ':' .. vim.api.nvim_get_current_line()

  go_to(system, [[{{ \zsMinRuntime]])
  press('K')
  wait_for('the hover', function() return floating_window() ~= nil end)
  findings.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(floating_window()), 0, -1, true), '\n')
  vim.api.nvim_win_close(floating_window(), true)

  -- The menu shows only in insert mode, which a script cannot stay in while it waits.
  go_to(system, [[refines \zsG-1]])
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', vim.lsp.util.make_position_params(), 120000))
  local offers = vim.lsp.util.text_document_completion_list_to_complete_items(answer.result, '')
  findings.completions = vim.tbl_map(function(offer) return offer.word end, offers)

  local requirements = vim.api.nvim_get_current_buf()
  local function errors() return vim.diagnostic.get(requirements, { severity = vim.diagnostic.severity.ERROR }) end
  findings.errorsBefore = #errors()
  go_to('definitions/figures.defs', [[MinRuntime: Time = \zs30]])
  press('r9')
  wait_for('an error in the other file', function() return #errors() > 0 end)
  findings.error = errors()[1].message
  press('r3')
  wait_for('the error to go', function() return #errors() == 0 end)

  go_to('requirements/firmware.req', [[ \zsSW-1 "]])
  vim.ui.input = function(_, confirm) confirm('SW-100') end
  press('grn')
  wait_for('the new name', function() return vim.api.nvim_get_current_line():find('SW-100', 1, true) ~= nil end)
  vim.cmd('wall')
end

local succeeded, failure = pcall(work)
if not succeeded then findings.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(findings) }, vim.env.WEFT_FINDINGS)
vim.cmd('qall!')
