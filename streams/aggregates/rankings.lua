-- The rankings: a sorted set for each window, measure and group of concepts, named by 12 * group + field.
--
-- Keeping a million concepts in order would cost several times what counting them does. So a ranking holds only the
-- sums from its floor up, rounded down to four significant bits: a rare concept is not in it, and a frequent one
-- seldom moves. The floor rises when the ranking grows past 2 * LEADERS. When it shrinks under LEADERS, the floor is
-- dropped and a scan of all concepts refills it; until that ends it is `complete` only from the old floor up.

local prefix, call, encode, decode = KEYS[1], redis.call, cmsgpack.pack, cmsgpack.unpack
local frexp, ldexp = math.frexp, math.ldexp
local CONCEPTS, STATE = prefix .. 'concepts', prefix .. 'floors'
local FIELDS, GROUP, FIRST, LAST = 12, 13, 13, 60

local format = call('GET', prefix .. 'format')
if format and format ~= FORMAT then return redis.error_reply('FORMAT ' .. format) end

-- A concept with one document or one mention is ranked by score alone.
local function bottom(ranking) return ranking % 3 == 0 and 1 or 2 end

local floors, complete, cursor, dirty = {}, {}, '', false
local state = call('GET', STATE)
if state then
  floors, complete, cursor = unpack(decode(state))
else
  -- Group 0 is the tally of all documents, which no floor lets in.
  for ranking = 1, LAST do floors[ranking], complete[ranking] = ranking < FIRST and 2 ^ 53 or bottom(ranking), 0 end
end

local function round(value)
  if value < 16 then return value end
  local _, bits = frexp(value)
  return value - value % ldexp(1, bits - 4)
end

-- Changes wait here, by ranking, so that one command carries many.
local ranked, unranked = {}, {}

local function enqueue(queues, ranking, item)
  local queue = queues[ranking]
  if queue then queue[#queue + 1] = item else queues[ranking] = { item } end
end

local function rank(ranking, key, rounded)
  enqueue(ranked, ranking, rounded)
  enqueue(ranked, ranking, key)
end

-- Change one measure of a tally in a run of windows.
local function add(key, tally, first, last, change)
  local base = tally[GROUP] * FIELDS
  for field = first, last, 3 do
    local old, floor = tally[field], floors[base + field]
    local new = old + change
    tally[field] = new
    if new >= floor then
      local rounded = round(new)
      if old < rounded or (change < 0 and round(old) ~= rounded) then rank(base + field, key, rounded) end
    elseif old >= floor then
      enqueue(unranked, base + field, key)
    end
  end
end

local function trim(ranking, name)
  local middle = math.floor(1.5 * LEADERS)
  local floor = tonumber(call('ZREVRANGE', name, middle, middle, 'WITHSCORES')[2])
  if floor > floors[ranking] then
    -- Any number of concepts can tie at the old floor, so what stays is copied and the rest is freed in the background.
    call('ZRANGESTORE', name .. ':kept', name, floor, '+inf', 'BYSCORE')
    call('UNLINK', name)
    call('RENAME', name .. ':kept', name)
    floors[ranking], complete[ranking], dirty = floor, math.max(complete[ranking], floor), true
  end
end

local function flush_rankings()
  for ranking, queue in pairs(unranked) do call('ZREM', prefix .. 'rank:' .. ranking, unpack(queue)) end
  for ranking, queue in pairs(ranked) do
    local name = prefix .. 'rank:' .. ranking
    if call('ZADD', name, unpack(queue)) > 0 and call('ZCARD', name) > 2 * LEADERS then trim(ranking, name) end
  end
  ranked, unranked = {}, {}
end

-- Start a scan if a ranking is short. It serves those that are nearly short too, so that scans are few.
local function start_refill()
  local low, needed = {}, false
  for ranking = FIRST, LAST do
    if complete[ranking] > 0 then
      local size = call('ZCARD', prefix .. 'rank:' .. ranking)
      if size < 1.25 * LEADERS then low[#low + 1], needed = ranking, needed or size < LEADERS end
    end
  end
  if not needed then return end
  for _, ranking in ipairs(low) do floors[ranking] = bottom(ranking) end
  cursor = '0'
end

-- One step of the scan. Gives false when there is nothing to do.
local function refill()
  if cursor == '' then start_refill() end
  if cursor == '' then return false end
  local page = call('HSCAN', CONCEPTS, cursor, 'COUNT', 300)
  for at = 1, #page[2], 2 do
    local tally = decode(page[2][at + 1])
    local base = tally[GROUP] * FIELDS
    for field = 1, FIELDS do
      local value, ranking = tally[field], base + field
      if value >= floors[ranking] and value < complete[ranking] then rank(ranking, page[2][at], round(value)) end
    end
  end
  flush_rankings()
  cursor, dirty = page[1], true
  if cursor == '0' then
    cursor = ''
    for ranking = FIRST, LAST do complete[ranking] = floors[ranking] > bottom(ranking) and floors[ranking] or 0 end
  end
  return true
end

local function save_rankings()
  if dirty then call('SET', STATE, encode({ floors, complete, cursor })) end
end
