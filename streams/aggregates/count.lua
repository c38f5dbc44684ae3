-- The only writer of a shard's counts. shards.py puts the shared names and rankings.lua before it.
--
-- Adding, removing and rolling off a document are all one operation: a move from one tier to another. writer.py plans
-- each step from the document's entry, and the step is taken only if that entry is still there.

local find, sub, pack_numbers, unpack_numbers = string.find, string.sub, struct.pack, struct.unpack
local REFERENCE_BYTES = TIME_BYTES + HANDLE_BYTES
local WEEK_DOCUMENTS = 10

local function read_tally(value)
  local tally = decode(value)
  if type(tally[HISTORY]) == 'string' then return tally end
  -- Format 1 has one group, one lemma, and documents with no times.
  local group, votes, lemma, history, handles = unpack(tally, HISTORY)
  tally[HISTORY], tally[NEWEST] = history, handles:gsub(('.'):rep(HANDLE_BYTES), function(handle)
    return ('\0'):rep(TIME_BYTES) .. handle
  end)
  tally[VOTES], tally[VOTES + 1], tally[VOTES + 2] = group, tally[WEEK_DOCUMENTS], nil
  if votes > 0 then tally[VOTES + 2], tally[VOTES + 3] = lemma, votes end
  return tally
end

local function find_aligned(text, part, width, offset)
  local at = find(text, part, 1, true)
  while at and at % width ~= offset + 1 do at = find(text, part, at + 1, true) end
  return at
end

-- A history is a run of five-byte buckets, a slot and its documents. Empty buckets are left out.
local function bump(history, slot, change)
  local at = find_aligned(history, slot, 5, 0)
  if not at then return change > 0 and slot .. '\1\0\0\0' .. history or history end
  local documents = unpack_numbers('<I4', history, at + 1) + change
  if documents == 0 then return sub(history, 1, at - 1) .. sub(history, at + 5) end
  return sub(history, 1, at) .. pack_numbers('<I4', documents) .. sub(history, at + 5)
end

-- The newest documents are a run of references, each a time and a handle, greatest first.
local function remember(newest, reference, time, tie)
  local at = 1
  while at < #newest do
    local other_time, other_tie = unpack_numbers('>I6I6', newest, at)
    if time > other_time or (time == other_time and tie > other_tie) then break end
    at = at + REFERENCE_BYTES
  end
  if at > RECENT * REFERENCE_BYTES then return newest end
  return sub(newest, 1, at - 1) .. reference .. sub(newest, at, (RECENT - 1) * REFERENCE_BYTES)
end

local function forget(newest, handle)
  local at = find_aligned(newest, handle, REFERENCE_BYTES, TIME_BYTES)
  return at and sub(newest, 1, at - TIME_BYTES - 1) .. sub(newest, at + HANDLE_BYTES) or newest
end

-- A concept is in the rankings of every group that has a vote.
local function change_group(key, tally, group, joins)
  if type(group) ~= 'number' or group == 0 or tally[WEEK_DOCUMENTS] <= 0 then return end
  for window = 1, 4 do
    local level = level_of(tally, 3 * window - 2)
    rerank(4 * group + window, key, joins and 0 or level, joins and level or 0)
  end
end

local function add_vote(key, tally, choice)
  local at = VOTES
  while tally[at] and tally[at] ~= choice do at = at + 2 end
  if not tally[at] then change_group(key, tally, choice, true) end
  tally[at], tally[at + 1] = choice, (tally[at + 1] or 0) + 1
end

local function remove_vote(key, tally, choice)
  local found
  for at = VOTES, #tally, 2 do
    -- Format 1 gave all votes to one choice, so the document's own may be missing.
    if tally[at] == choice or (not found and type(tally[at]) == type(choice)) then found = at end
  end
  if not found then return end
  tally[found + 1] = tally[found + 1] - 1
  if tally[found + 1] > 0 then return end
  table.remove(tally, found + 1)
  change_group(key, tally, table.remove(tally, found), false)
end

-- Change the sums of a run of windows. They are often alike, and then so are their levels.
local function add(key, tally, first, last, documents, mentions, score)
  local old, new, known_documents
  for window = first, last do
    local at = 3 * window - 2
    local alike = tally[at] == known_documents
    if not alike then known_documents, old = tally[at], level_of(tally, at) end
    tally[at], tally[at + 1], tally[at + 2] = tally[at] + documents, tally[at + 1] + mentions, tally[at + 2] + score
    if not alike then new = level_of(tally, at) end
    for vote = VOTES, old ~= new and key ~= '' and #tally or 0, 2 do
      if type(tally[vote]) == 'number' then rerank(4 * tally[vote] + window, key, old, new) end
    end
  end
end

-- The index of names counts the documents that have each spelling, under the first letters of each of its words.
local function index(spellings, change)
  for at = 1, #spellings, 2 do
    local name = prefix .. 'names:' .. spellings[at]
    if call('HINCRBY', name, spellings[at + 1], change) <= 0 then call('HDEL', name, spellings[at + 1]) end
  end
end

-- `left` and `entered` are the history's slots; there is none outside the windows.
local function move(from, to, left, entered, reference, keys, groups, counts, scores, lemmas, spellings)
  local sign, first, last = to < from and 1 or -1, math.min(from, to), math.max(from, to) - 1
  local time, tie = unpack_numbers('>I6I6', reference)
  local handle, kept, gone, emptied = sub(reference, TIME_BYTES + 1), {}, {}, {}
  for at, value in ipairs(call('HMGET', CONCEPTS, unpack(keys))) do
    local key, lemma = keys[at], lemmas[at]
    local tally = value and read_tally(value) or { 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, '', '' }
    if not left then
      add_vote(key, tally, groups[at])
      if lemma ~= '' then add_vote(key, tally, lemma) end
      tally[NEWEST] = value and remember(tally[NEWEST], reference, time, tie) or reference
    elseif not entered then
      remove_vote(key, tally, groups[at])
      if lemma ~= '' then remove_vote(key, tally, lemma) end
      tally[NEWEST] = forget(tally[NEWEST], handle)
    end
    add(key, tally, first, last, sign, sign * counts[at], sign * scores[at])
    if left then tally[HISTORY] = bump(tally[HISTORY], left, -1) end
    if entered then tally[HISTORY] = bump(tally[HISTORY], entered, 1) end
    for window = first, key == '' and last or 0 do emptied[window] = tally[3 * window - 2] <= 0 or nil end
    if tally[WEEK_DOCUMENTS] > 0 then
      kept[#kept + 1], kept[#kept + 2] = key, encode(tally)
    else
      gone[#gone + 1] = key
    end
  end
  if #kept > 0 then sizes.concepts = sizes.concepts + call('HSET', CONCEPTS, unpack(kept)) end
  if #gone > 0 then sizes.concepts = sizes.concepts - call('HDEL', CONCEPTS, unpack(gone)) end
  index(spellings, sign > 0 and '1' or '-1')
  flush_rankings()
  for window in pairs(emptied) do open_window(window) end
end

local function step(handle, expected, entry, due, keep, copy, moves)
  if (call('HGET', DOCUMENTS, handle) or '') ~= expected then return false end
  -- The first write is the one that a full Redis refuses.
  if entry == '' then
    sizes.documents = sizes.documents - call('HDEL', DOCUMENTS, handle)
    call('ZREM', DUE, handle)
  else
    sizes.documents = sizes.documents + call('HSET', DOCUMENTS, handle, entry)
    call('ZADD', DUE, due, handle)
  end
  if keep == 0 then call('DEL', COPY .. handle) elseif keep > 0 then call('SET', COPY .. handle, copy, 'PX', keep) end
  for _, each in ipairs(moves) do move(unpack(each)) end
  return true
end

local action, answer = ARGV[1], 0
if action == 'add' or action == 'remove' then
  -- Gives how many steps were taken.
  if action == 'remove' then even_if_full() end
  while ARGV[answer + 2] and step(unpack(decode(ARGV[answer + 2]))) do answer = answer + 1 end
  if answer > 0 then call('INCR', prefix .. 'changes') end
elseif action == 'refill' then
  -- Gives 1 if there is more to do.
  even_if_full()
  if not cursor then start_refill() end
  if cursor then refill(read_tally) end
  answer = cursor and 1 or 0
elseif action == 'upgrade' and call('GET', prefix .. 'format') == '1' then
  -- Entries, tallies and copies of format 1 stay as they are. Its rankings are made anew by a scan.
  even_if_full()
  call('SET', prefix .. 'format', ARGV[2])
  call('UNLINK', prefix .. 'floors', STATE)
  for ranking = 13, 60 do call('UNLINK', prefix .. 'rank:' .. ranking) end
  floors, cursor, dirty = {}, '0', true
  for ranking = 5, LAST_RANKING do
    call('UNLINK', RANKING .. ranking)
    if ranking <= 20 then floors[ranking] = { 1, 2 ^ 50, 0 } end
  end
  sizes.documents, sizes.concepts = call('HLEN', DOCUMENTS), call('HLEN', CONCEPTS)
end
save_state()
return answer
