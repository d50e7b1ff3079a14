/// <reference types="vscode-webview" />

declare module '*.css';
