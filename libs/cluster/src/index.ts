// The package has no API of its own: the fieldcast command loads it through ./internal.
export {};
