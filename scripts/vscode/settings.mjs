/** As on the desktop, and with nothing that pops up unasked. */
export const QUIET_SETTINGS = {
  "files.autoSave": "off",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.editorLargeFileConfirmation": 1024,
  "window.confirmBeforeClose": "never",
  "security.workspace.trust.startupPrompt": "never",
  "extensions.ignoreRecommendations": true,
  "editor.minimap.enabled": false,
  // Without a graphics card, whatever moves keeps a core busy.
  "workbench.reduceMotion": "on",
  "editor.cursorBlinking": "solid",
  "chat.disableAIFeatures": true,
};
