"""From word forms to readings and back: tags, the analyser chain, the guesser and synthesis."""
