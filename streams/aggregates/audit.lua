-- A shard's marks: in each partition of concepts.scored, the offset before which it is known to hold every record.
-- They lie with the counts, so whatever takes the counts back in time takes the marks back too.

local MARKS = prefix .. 'marks'
local actions = {}

function actions.marks() return encode(call('HGETALL', MARKS)) end

-- The name of a key that has more or fewer members than count.lua has given it, if there is one.
function actions.damage()
  local expected, ranked = call('HMGET', STATE, 'documents', 'concepts', 'ranked'), 0
  for ranking = 5, LAST_RANKING do ranked = ranked + call('ZCARD', RANKING .. ranking) end
  local checks = {
    { 'documents', expected[1], call('HLEN', DOCUMENTS) },
    { 'due', expected[1], call('ZCARD', DUE) },
    { 'concepts', expected[2], call('HLEN', CONCEPTS) },
    { 'leaders', expected[3], ranked },
  }
  local damaged = ''
  for _, check in ipairs(checks) do
    if tonumber(check[2] or 0) ~= check[3] then damaged = check[1] end
  end
  return encode(damaged)
end

local function holds(handle, version)
  local value = call('HGET', DOCUMENTS, handle)
  if not value then return false end
  local entry = decode(value)
  for field = 1, 3 do
    if entry[field] ~= version[field] then return entry[field] > version[field] end
  end
  return true
end

-- Gives the places, from 0, of the versions that the shard lacks. If there is none, marks move from where they stand.
function actions.vouch(handles, versions, spans)
  local missing = {}
  for at, handle in ipairs(handles) do
    if not holds(handle, versions[at]) then missing[#missing + 1] = at - 1 end
  end
  if #missing == 0 then
    even_if_full()
    for _, span in ipairs(spans) do
      local partition, from, to = unpack(span)
      if tonumber(call('HGET', MARKS, partition) or 0) >= from then call('HSET', MARKS, partition, to) end
    end
  end
  return encode(missing)
end

return actions[ARGV[1]](unpack(decode(ARGV[2])))
