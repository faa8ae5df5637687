globalThis.sightlineStrict = true;
