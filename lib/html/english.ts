/** The summary's wording, under Rails' keys. It is kept here so that only those who render a summary load it. */
export const english = {
  errors: {
    template: {
      header: {
        one: '1 error prohibited this %{model} from being saved',
        other: '%{count} errors prohibited this %{model} from being saved',
      },
      body: 'There were problems with the following fields:',
    },
  },
};
