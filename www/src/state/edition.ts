/** True in the one-file build, which has no server behind it. */
export const OFFLINE = import.meta.env.MODE === "offline";
