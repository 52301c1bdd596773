export default { test: { globalSetup: "dtsr/setup" } };
