globalThis.sightlineNoDetector = true;
