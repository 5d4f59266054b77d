module.exports = { preset: './jest.preset.js', workerIdleMemoryLimit: '1GB', maxWorkers: 2 };
