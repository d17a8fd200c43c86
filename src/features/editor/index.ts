export { refuseProduction } from './guard.js'
export { observe } from './recording.js'
export { addEditor } from './routes.js'
