/** npm hands its own settings to scripts, which a stranger's shell would not have. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^INIT_CWD/.test(name)),
);
