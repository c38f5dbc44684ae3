-- The only writer of a shard's counts. shards.py puts the shared names, rankings.lua and tallies.lua before it.
--
-- Adding, removing and rolling off a document are all one operation: a move from one tier to another. writer.py plans
-- each step from the document's entry, and the step is taken only if that entry is still there.

-- The index of names counts the documents that have each spelling, under the first letters of each of its words.
local function index(spellings, change)
  for at = 1, #spellings, 2 do
    local name = prefix .. 'names:' .. spellings[at]
    if call('HINCRBY', name, spellings[at + 1], change) <= 0 then call('HDEL', name, spellings[at + 1]) end
  end
end

local function move_document(from, to, left, entered, reference, keys, groups, counts, scores, lemmas, spellings)
  local move = { left = left, entered = entered, reference = reference, handle = sub(reference, TIME_BYTES + 1) }
  move.sign, move.first, move.last = to < from and 1 or -1, math.min(from, to), math.max(from, to) - 1
  move.time, move.tie = unpack_numbers('>I6I6', reference)
  local values, kept, size, gone = call('HMGET', CONCEPTS, unpack(keys)), {}, 0, {}
  local everything
  for at = 1, #keys do
    local value = move_tally(move, keys[at], values[at], groups[at], counts[at], scores[at], lemmas[at])
    if at == 1 then everything = value end
    if value then
      kept[size + 1], kept[size + 2], size = keys[at], value, size + 2
    else
      gone[#gone + 1] = keys[at]
    end
  end
  if size > 0 then sizes.concepts = sizes.concepts + call('HSET', CONCEPTS, unpack(kept)) end
  if #gone > 0 then sizes.concepts = sizes.concepts - call('HDEL', CONCEPTS, unpack(gone)) end
  index(spellings, move.sign > 0 and '1' or '-1')
  flush_rankings()
  if everything then read_tally(everything) end
  for window = move.first, move.last do
    if not everything or sums[3 * window - 2] == 0 then open_window(window) end
  end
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
  for _, each in ipairs(moves) do move_document(unpack(each)) end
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
  if cursor then refill(rank_again) end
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
