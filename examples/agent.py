"""A Faust agent of your own, which tells of each document on a watched concept: python examples/agent.py worker"""

from workers.scored import scored_app

WATCHED = {"stopa procentowa", "kredyt hipoteczny"}
app, scored = scored_app("watchlist")


@app.agent(scored)
async def watch(records):
    async for id, record in records.items():
        if record is None:
            print(f"{id}: deleted")
        elif found := WATCHED & {concept["key"] for concept in record["concepts"]}:
            print(f"{id}: {', '.join(sorted(found))}")


if __name__ == "__main__":
    app.main()
