globalThis.sightlineRelaxed = true;
