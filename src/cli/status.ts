/** The exit statuses other than 0. */
export const ERRORS_IN_DATA = 1;
export const COULD_NOT_RUN = 2;
