// Only the spec files go through Vitest. Node loads everything else, as it would in the application.
export default {
  root: '.',
  test: {
    include: ['out/**/*.{spec,test}.js'],
    globals: true,
    reporters: ['dot'],
    testTimeout: 60_000,
    maxWorkers: 2,
  },
};
