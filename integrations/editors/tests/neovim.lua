-- Edits the project of support.js, and writes what it saw to $REPORT.
local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n") .. "\n"
end

local function marked_in(name)
  vim.cmd("hide edit " .. name)
  await("a fault in " .. name, function() return #vim.diagnostic.get(0) > 0 end)
  local fault = vim.diagnostic.get(0)[1]
  return vim.api.nvim_buf_get_text(0, fault.lnum, fault.col, fault.end_lnum, fault.end_col, {})[1]
end

local function session()
  local report = { faults = {} }
  for _, name in ipairs({ "words.lst", "draft.xml", "main.abnf" }) do
    report.faults[name] = marked_in(name)
  end
  vim.fn.search("KEY")
  vim.lsp.buf.rename("name")
  await("the rename to repair the fault", function() return #vim.diagnostic.get(0) == 0 end)
  report.renamed = text()
  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = 60000 })
  else
    vim.lsp.buf.formatting_sync(nil, 60000)
  end
  report.formatted = text()
  vim.fn.writefile({ vim.json.encode(report) }, vim.env.REPORT)
end

local succeeded, failure = pcall(session)
if not succeeded then
  io.stderr:write(tostring(failure), "\n")
end
vim.cmd(succeeded and "qall!" or "cquit")
