-- The only writer of the aggregates. writer.py puts the shared constants and rankings.lua before it.
--
-- A document's tier is the shortest window that holds it, and it is counted in that window and all longer ones.
-- Adding, removing and rolling off are all one operation: a move from one tier to another.

local action, now = ARGV[1], tonumber(ARGV[2])
local DOCUMENTS, DUE = prefix .. 'documents', prefix .. 'due'
local OUTSIDE = #LENGTHS + 1
local RECENT_BYTES = 8 * HANDLE_BYTES
-- A tally holds documents, count and score for each window, its GROUP, then these.
local VOTES, VARIANT, HISTORY, RECENT = 14, 15, 16, 17
local TIMESTAMP, PARTITION, OFFSET, PLACED, TIER, LABEL, CONTRIBUTION = 1, 2, 3, 4, 5, 6, 7

local find, sub, pack_bucket, unpack_bucket = string.find, string.sub, struct.pack, struct.unpack

local function tier_of(placed)
  for tier, length in ipairs(LENGTHS) do
    if placed + length > now then return tier end
  end
  return OUTSIDE
end

local function slot_of(tier, placed)
  return tier < OUTSIDE and string.char((tier - 1) * SLOTS + math.floor(placed / STEPS[tier]) % SLOTS)
end

local function find_aligned(text, part, width)
  local at = find(text, part, 1, true)
  while at and at % width ~= 1 do at = find(text, part, at + 1, true) end
  return at
end

-- A history is a run of five-byte buckets, a slot and its documents. Empty buckets are left out.
local function bump(history, slot, change)
  local at = find_aligned(history, slot, 5)
  if not at then return slot .. '\1\0\0\0' .. history end
  local documents = unpack_bucket('<I4', history, at + 1) + change
  if documents == 0 then return sub(history, 1, at - 1) .. sub(history, at + 5) end
  return sub(history, 1, at) .. pack_bucket('<I4', documents) .. sub(history, at + 5)
end

local function move(handle, entry, to)
  local from = entry[TIER]
  entry[TIER] = to
  if from == to or entry[CONTRIBUTION] == '' then return 1 end
  local sign = to < from and 1 or -1
  local first, last = 3 * math.min(from, to) - 2, 3 * math.max(from, to) - 5
  local left, entered = slot_of(from, entry[PLACED]), slot_of(to, entry[PLACED])
  local flat, keys, kept, gone = decode(entry[CONTRIBUTION]), {}, {}, {}
  for at = 1, #flat, 5 do keys[#keys + 1] = flat[at] end
  for index, value in ipairs(call('HMGET', CONCEPTS, unpack(keys))) do
    local key, group, count, score, lemma = unpack(flat, 5 * index - 4, 5 * index)
    local tally = value and decode(value) or { 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, group, 0, '', '', '' }
    add(key, tally, first, last, sign)
    add(key, tally, first + 1, last + 1, sign * count)
    add(key, tally, first + 2, last + 2, sign * score)
    if left then tally[HISTORY] = bump(tally[HISTORY], left, -1) end
    if entered then tally[HISTORY] = bump(tally[HISTORY], entered, 1) end
    if not left then
      tally[RECENT] = handle .. sub(tally[RECENT], 1, RECENT_BYTES - HANDLE_BYTES)
      if lemma ~= '' then tally[VOTES], tally[VARIANT] = tally[VOTES] + 1, lemma end
    elseif not entered then
      local at = find_aligned(tally[RECENT], handle, HANDLE_BYTES)
      if at then tally[RECENT] = sub(tally[RECENT], 1, at - 1) .. sub(tally[RECENT], at + HANDLE_BYTES) end
      if lemma ~= '' then tally[VOTES] = tally[VOTES] - 1 end
    end
    if tally[GROUP - 3] > 0 then
      kept[#kept + 1] = key
      kept[#kept + 1] = encode(tally)
    else
      gone[#gone + 1] = key
    end
  end
  if #kept > 0 then call('HSET', CONCEPTS, unpack(kept)) end
  if #gone > 0 then call('HDEL', CONCEPTS, unpack(gone)) end
  flush_rankings()
  return #keys
end

-- Put a document into the tier where it belongs now. Gives the number of concepts touched.
local function settle(handle, entry)
  local work = move(handle, entry, tier_of(entry[PLACED]))
  if entry[TIER] == OUTSIDE then
    call('HDEL', DOCUMENTS, handle)
    call('ZREM', DUE, handle)
    call('DEL', prefix .. 'record:' .. handle)
  else
    call('HSET', DOCUMENTS, handle, encode(entry))
    call('ZADD', DUE, entry[PLACED] + LENGTHS[entry[TIER]], handle)
  end
  return work
end

local function compare(ours, theirs)
  for field = TIMESTAMP, OFFSET do
    if ours[field] ~= theirs[field] then return ours[field] - theirs[field] end
  end
  return 0
end

local function apply(keep, handle, timestamp, partition, offset, label, contribution, record)
  timestamp = tonumber(timestamp)
  local entry = { timestamp, tonumber(partition), tonumber(offset), math.min(timestamp, now), OUTSIDE, label, contribution }
  local stored, work = call('HGET', DOCUMENTS, handle), 0
  if stored then
    local old = decode(stored)
    local order = compare(entry, old)
    if order < 0 then return 0, 1 end
    -- A replay stays where it was first placed. Its concepts can differ, if the model has changed since.
    if order == 0 then entry[PLACED] = old[PLACED] end
    if order == 0 and contribution == old[CONTRIBUTION] then
      entry[TIER] = old[TIER]
    else
      work = move(handle, old, OUTSIDE)
    end
  end
  if record == '' then
    call('DEL', prefix .. 'record:' .. handle)
  else
    call('SET', prefix .. 'record:' .. handle, record, 'PX', keep)
  end
  return 1, work + settle(handle, entry)
end

-- Each action does a bounded piece of work, here up to `budget` concepts, and is called again for the rest.
local budget, results = tonumber(ARGV[3]), {}
if action == 'apply' then
  if not format then call('SET', prefix .. 'format', FORMAT) end
  for at = 5, #ARGV, 7 do
    local applied, work = apply(ARGV[4], unpack(ARGV, at, at + 6))
    results[#results + 1], budget = applied, budget - work
    if budget <= 0 then break end
  end
elseif action == 'roll' then
  for _, handle in ipairs(call('ZRANGEBYSCORE', DUE, '-inf', ARGV[2], 'LIMIT', 0, 50)) do
    local stored = call('HGET', DOCUMENTS, handle)
    results[#results + 1] = 1
    -- It is missing only while someone is deleting the keys one by one.
    if stored then budget = budget - settle(handle, decode(stored)) else call('ZREM', DUE, handle) end
    if budget <= 0 then break end
  end
elseif refill() then
  results[1] = 1
end
save_rankings()
if #results > 0 then call('INCR', prefix .. 'changes') end
return results
