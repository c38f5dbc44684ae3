-- Reads a shard. Each answer is one MessagePack value: a client takes longer to read thousands of small replies than
-- Redis does to find them. A script is also the one way to be sure that no key has moved to another node meanwhile.

local CHUNK = 2000
local actions = {}

local function values_of(name, fields)
  local values = {}
  for first = 1, #fields, CHUNK do
    for at, value in ipairs(call('HMGET', name, unpack(fields, first, math.min(first + CHUNK - 1, #fields)))) do
      values[first + at - 1] = value
    end
  end
  return values
end

function actions.entries(handles) return encode(values_of(DOCUMENTS, handles)) end

function actions.tallies(keys) return encode(values_of(CONCEPTS, keys)) end

-- The documents under each of these hashes' letters and fields, in the index of names.
function actions.spelt(fields)
  local documents = {}
  for at, field in ipairs(fields) do
    documents[at] = tonumber(call('HGET', prefix .. 'names:' .. field[1], field[2]) or 0)
  end
  return encode(documents)
end

function actions.copy(handle) return encode({ call('HGET', DOCUMENTS, handle), call('GET', COPY .. handle) }) end

function actions.sizes()
  return encode({ call('HLEN', DOCUMENTS), call('HLEN', CONCEPTS), call('GET', prefix .. 'changes') })
end

function actions.keys(cursor)
  local page, keys = call('HSCAN', CONCEPTS, cursor, 'COUNT', CHUNK), {}
  for at = 1, #page[2], 2 do keys[#keys + 1] = page[2][at] end
  return encode({ page[1], keys })
end

function actions.sample(size) return encode(call('HRANDFIELD', CONCEPTS, size)) end

function actions.holds(keys)
  local values = values_of(CONCEPTS, keys)
  for at = 1, #values do values[at] = values[at] and 1 or 0 end
  return encode(values)
end

-- Documents that are due to leave their tier, with their entries. Of callers with a name, one at a time gets them.
function actions.due(now, limit, caller)
  local handles = call('ZRANGEBYSCORE', DUE, '-inf', now, 'LIMIT', 0, limit)
  if #handles > 0 and caller ~= '' then
    if (call('GET', prefix .. 'roller') or caller) ~= caller then return encode({ {}, {} }) end
    even_if_full()
    call('SET', prefix .. 'roller', caller, 'PX', 900)
  end
  return encode({ handles, values_of(DOCUMENTS, handles) })
end

-- A page of the entries that are due by some time, and whether there are more. A window's documents are among them.
function actions.window(tier, latest, skipped, limit)
  local handles, found = call('ZRANGEBYSCORE', DUE, '-inf', latest, 'LIMIT', skipped, limit), {}
  for _, entry in ipairs(values_of(DOCUMENTS, handles)) do
    if entry and decode(entry)[5] <= tier then found[#found + 1] = entry end
  end
  return encode({ found, #handles == limit })
end

-- The level from which these rankings are all complete, whether a scan is lowering it, and their first members.
function actions.first(rankings, limit)
  local state, complete, members = call('HMGET', STATE, 'floors', 'cursor'), 1, {}
  local floors = state[1] and decode(state[1]) or {}
  for at, ranking in ipairs(rankings) do
    complete = math.max(complete, floors[ranking] and floors[ranking][2] or 1)
    members[at] = call('ZREVRANGE', RANKING .. ranking, 0, limit - 1, 'WITHSCORES')
  end
  return encode({ complete, state[2] and 1 or 0, members })
end

-- The members of these rankings from a level up; from a higher one, if that is needed to keep to `limit` in all.
function actions.reaching(names, level, limit)
  local function count(from)
    local members = 0
    for _, name in ipairs(names) do members = members + call('ZCOUNT', prefix .. name, from, '+inf') end
    return members
  end
  local members = {}
  while count(level) > limit and count(level + math.ceil(level / 4)) > limit / 2 do
    level = level + math.ceil(level / 4)
  end
  for at, name in ipairs(names) do
    members[at] = call('ZREVRANGEBYSCORE', prefix .. name, '+inf', level, 'LIMIT', 0, limit)
  end
  return encode(members)
end

-- A page of a hash or a sorted set. The glob is quick and coarse, and the Lua pattern is exact.
function actions.scan(command, name, cursor, glob, pattern)
  local page, found = call(command, prefix .. name, cursor, 'MATCH', glob, 'COUNT', CHUNK), {}
  for at = 1, #page[2], 2 do
    if string.find(page[2][at], pattern) then found[#found + 1] = { page[2][at], tonumber(page[2][at + 1]) or 0 } end
  end
  return encode({ page[1], found })
end

return actions[ARGV[1]](unpack(decode(ARGV[2])))
