export const PALETTE = {
  ink: "#1F3864",
  muted: "#595959",
  rule: "#D0D5DD",
  header: "#E4EAF4",
  paper: "#FFFFFF",
  link: "#0563C1",
  // Blue and orange stay apart for colour-blind readers, and in a grey print.
  low: "#2F6DB5",
  high: "#F0A040",
  share: "#4A7F8C",
  pass: { color: "#0B5A1E", fill: "#DFF6DD" },
  warning: { color: "#7A4B00", fill: "#FFF4CE" },
  error: { color: "#A4262C", fill: "#FDE7E9" },
} as const;
